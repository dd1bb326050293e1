namespace HetPair;

/// <summary>A file, spec or setting cannot be used. The message names the cause, the place and the fix.</summary>
public sealed class InputException : Exception
{
    /// <summary>Creates the error from a plain sentence, and the failure behind it if there is one.</summary>
    public InputException(string message, Exception? innerException = null)
        : base(message, innerException) { }
}
