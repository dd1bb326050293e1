using HetPair.Networks.Formats.Input;
using PureHDF;

namespace HetPair.Networks.Formats.Arrays;

/// <summary>The numeric variables of a MAT-file saved with <c>-v7.3</c>, which is HDF5.</summary>
internal static class Hdf5MatlabFile
{
    private const int StructDepth = 3;

    // The file stays open for the arrays that are loaded later, and holds nothing but memory.
    public static List<Variable> Read(Document document)
    {
        Hdf5Sizes.Check(document);
        return [.. Variables(H5File.Open(Bytes.Open(document.Content)), "", document, depth: 0).Take(Limits.Members)];
    }

    private static IEnumerable<Variable> Variables(IH5Group group, string prefix, Document document, int depth) =>
        group
            .Children()
            .Where(child => !child.Name.StartsWith('#'))
            .SelectMany(child =>
                child switch
                {
                    IH5Dataset data when IsNumeric(data) => [Dense(data, prefix + child.Name, document)],
                    IH5Group matrix when matrix.AttributeExists("MATLAB_sparse") => Sparse(
                        matrix,
                        prefix + child.Name,
                        document
                    ),
                    IH5Group fields when depth < StructDepth => Variables(
                        fields,
                        $"{prefix}{child.Name}.",
                        document,
                        depth + 1
                    ),
                    _ => [],
                }
            );

    private static bool IsNumeric(IH5Dataset data) =>
        data.Type.Class is H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint
        && !data.AttributeExists("MATLAB_empty")
        && !data.AttributeExists("MATLAB_object_decode")
        && !data.Attributes()
            .Any(attribute =>
                attribute is { Name: "MATLAB_class", Type.Class: H5DataTypeClass.String }
                && attribute.Read<string>() == "char"
            );

    private static IEnumerable<Variable> Sparse(IH5Group matrix, string name, Document document)
    {
        if (!matrix.LinkExists("ir") || !IsNumeric(matrix.Dataset("data")))
        {
            return [];
        }

        DenseArray Part(string part) => Dense(matrix.Dataset(part), part, document);
        DenseArray starts = Part("jc");
        long rows = checked((long)matrix.Attribute("MATLAB_sparse").Read<ulong>());
        return
        [
            new SparseMatrix(
                name,
                [rows, starts.Count - 1],
                SparseMatrix.Compressed(starts, Part("ir"), Part("data"), byRow: false)
            ),
        ];
    }

    // MATLAB stores its dimensions in reverse, so that the entries run down the columns.
    private static DenseArray Dense(IH5Dataset data, string name, Document document)
    {
        long[] shape = [.. data.Space.Dimensions.Reverse().Select(size => checked((long)size))];
        char whole = data.Type.Class == H5DataTypeClass.FixedPoint && data.Type.FixedPoint.IsSigned ? 'i' : 'u';
        char kind = data.Type.Class == H5DataTypeClass.FloatingPoint ? 'f' : whole;
        ArraySegment<byte> Load()
        {
            long bytes = shape.Aggregate((long)data.Type.Size, (count, size) => checked(count * size));
            Bytes.RequirePlausible(bytes, document.Content.Count);
            Bytes.RequireMemory(bytes <= Limits.Bytes ? bytes : throw Bytes.TooLarge(document.Name), document.Name);
            return data.Read<byte[]>();
        }

        return new DenseArray(name, shape, kind, data.Type.Size, Load) { IsColumnMajor = true };
    }
}
