using System.Numerics;
using System.Runtime.CompilerServices;

namespace HetPair.Numerics.Laplacians;

/// <summary>A dense matrix within an array: row r begins at <c>Start + r * Stride</c>.</summary>
internal readonly record struct MatrixView(double[] Values, int Start, int Stride)
{
    public ref double this[int row, int column] => ref Values.At(Start + (row * Stride) + column);
}

/// <summary>Products of dense matrices. Every entry is summed in one order, on any number of threads.</summary>
internal sealed class MatrixProduct(ParallelOptions parallel)
{
    private const int ColumnsPerTask = 128;
    private const long LeastParallelWork = 1 << 21;

    // This many rows of the right factor stay in the first cache while all rows of the left pass over them.
    private const int InnerStep = 128;

    /// <summary>Makes a scratch array long enough. Its contents may be lost.</summary>
    public static void Reserve(ref double[] scratch, int length)
    {
        if (scratch.Length < length)
        {
            scratch = new double[length + (length / 4)];
        }
    }

    /// <summary>Overwrites <paramref name="result"/> with left × right. The views must hold the whole shape.</summary>
    public void Multiply(MatrixView left, MatrixView right, MatrixView result, (int Rows, int Inner, int Columns) shape)
    {
        if ((long)shape.Rows * shape.Inner * shape.Columns < LeastParallelWork)
        {
            MultiplyColumns(left, right, result, shape, 0);
            return;
        }

        MultiplyInParallel(left, right, result, shape);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyColumns(
        MatrixView left,
        MatrixView right,
        MatrixView result,
        (int Rows, int Inner, int Columns) shape,
        int first
    )
    {
        for (int row = 0; row < shape.Rows; row++)
        {
            result.Values.AsSpan(result.Start + (row * result.Stride) + first, shape.Columns - first).Clear();
        }

        int tile = 2 * Vector<double>.Count,
            tiledRows = shape.Rows & ~3,
            tiledEnd = shape.Columns - ((shape.Columns - first) % tile);
        for (int inner = 0; inner < shape.Inner; inner += InnerStep)
        {
            int end = Math.Min(inner + InnerStep, shape.Inner);
            for (int column = first; column < tiledEnd; column += tile)
            {
                for (int row = 0; row < tiledRows; row += 4)
                {
                    AddTile(
                        ref left[row, inner],
                        left.Stride,
                        ref right[inner, column],
                        right.Stride,
                        ref result[row, column],
                        result.Stride,
                        end - inner
                    );
                }
            }

            for (int row = 0; row < shape.Rows; row++)
            {
                int from = row < tiledRows ? tiledEnd : first;
                for (int via = inner; via < end && from < shape.Columns; via++)
                {
                    AddRow(left[row, via], ref right[via, from], ref result[row, from], shape.Columns - from);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddRow(double factor, ref double source, ref double target, int length)
    {
        nuint at = 0;
        for (; (int)at + Vector<double>.Count <= length; at += (nuint)Vector<double>.Count)
        {
            Vector
                .MultiplyAddEstimate(new(factor), Vector.LoadUnsafe(ref source, at), Vector.LoadUnsafe(ref target, at))
                .StoreUnsafe(ref target, at);
        }

        for (; (int)at < length; at++)
        {
            ref double sum = ref Unsafe.Add(ref target, at);
            sum = double.MultiplyAddEstimate(factor, Unsafe.Add(ref source, at), sum);
        }
    }

    // Four rows by two vectors of the result, held in registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddTile(
        ref double left,
        nint leftStride,
        ref double right,
        nint rightStride,
        ref double result,
        nint resultStride,
        int steps
    )
    {
        static ref Vector<double> At(ref double first, nint offset) =>
            ref Unsafe.As<double, Vector<double>>(ref Unsafe.Add(ref first, offset));

        nint half = Vector<double>.Count;
        Vector<double> low0 = At(ref result, 0),
            high0 = At(ref result, half),
            low1 = At(ref result, resultStride),
            high1 = At(ref result, resultStride + half),
            low2 = At(ref result, 2 * resultStride),
            high2 = At(ref result, (2 * resultStride) + half),
            low3 = At(ref result, 3 * resultStride),
            high3 = At(ref result, (3 * resultStride) + half);
        for (nint step = 0, offset = 0; step < steps; step++, offset += rightStride)
        {
            Vector<double> low = At(ref right, offset),
                high = At(ref right, offset + half),
                factor = new(Unsafe.Add(ref left, step));
            low0 = Vector.MultiplyAddEstimate(factor, low, low0);
            high0 = Vector.MultiplyAddEstimate(factor, high, high0);
            factor = new(Unsafe.Add(ref left, step + leftStride));
            low1 = Vector.MultiplyAddEstimate(factor, low, low1);
            high1 = Vector.MultiplyAddEstimate(factor, high, high1);
            factor = new(Unsafe.Add(ref left, step + (2 * leftStride)));
            low2 = Vector.MultiplyAddEstimate(factor, low, low2);
            high2 = Vector.MultiplyAddEstimate(factor, high, high2);
            factor = new(Unsafe.Add(ref left, step + (3 * leftStride)));
            low3 = Vector.MultiplyAddEstimate(factor, low, low3);
            high3 = Vector.MultiplyAddEstimate(factor, high, high3);
        }

        (At(ref result, 0), At(ref result, half)) = (low0, high0);
        (At(ref result, resultStride), At(ref result, resultStride + half)) = (low1, high1);
        (At(ref result, 2 * resultStride), At(ref result, (2 * resultStride) + half)) = (low2, high2);
        (At(ref result, 3 * resultStride), At(ref result, (3 * resultStride) + half)) = (low3, high3);
    }

    private void MultiplyInParallel(
        MatrixView left,
        MatrixView right,
        MatrixView result,
        (int Rows, int Inner, int Columns) shape
    ) => Parallel.For(0, ((shape.Columns - 1) / ColumnsPerTask) + 1, parallel, task =>
        {
            int first = task * ColumnsPerTask;
            MultiplyColumns(
                left,
                right,
                result,
                shape with
                {
                    Columns = Math.Min(first + ColumnsPerTask, shape.Columns),
                },
                first
            );
        });
}
