using System.Numerics;
using System.Runtime.CompilerServices;
using Gleaner.Numerics;

namespace Gleaner.Masking;

/// <summary>The size of a partial likelihood, known to the compiler so that its loops unroll.</summary>
internal interface IStateCount
{
    static abstract int Quads { get; }
}

internal readonly struct FourStates : IStateCount
{
    public static int Quads => 1;
}

internal readonly struct EightStates : IStateCount
{
    public static int Quads => 2;
}

internal readonly struct TwelveStates : IStateCount
{
    public static int Quads => 3;
}

internal readonly struct SixteenStates : IStateCount
{
    public static int Quads => 4;
}

internal readonly struct TwentyStates : IStateCount
{
    public static int Quads => 5;
}

/// <summary>
/// The steps of pruning on one vector of columns. A partial is a quad for each four states. It is scaled to a mean of
/// 1 over the frequencies, so nothing underflows, and a subtree without residues is all ones.
/// </summary>
/// <param name="cells">
/// For each node in turn: <see cref="Below"/>, <see cref="Jumped"/> and <see cref="Carried"/>.
/// </param>
/// <param name="model">The model's tables.</param>
internal readonly unsafe struct Partials<T>(Quad* cells, JumpTables model)
    where T : struct, IStateCount
{
    /// <summary>The partials that each node has.</summary>
    public const int OfNode = 3;

    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Quad* _codes = model.Codes.Start;
    private readonly Quad* _frequencies = model.Frequencies.Start;
    private readonly Quad* _inverseFrequencies = model.InverseFrequencies.Start;
    private readonly Quad* _chances = model.Chances.Start;

    /// <summary>The likelihood of the rows below a node, for each state at it.</summary>
    [MethodImpl(Inline)]
    public Quad* Below(int node)
    {
        Bounds.Check(cells + (OfNode * node * T.Quads), OfNode * T.Quads);
        return cells + (OfNode * node * T.Quads);
    }

    /// <summary>The same, one substitution further up.</summary>
    [MethodImpl(Inline)]
    public Quad* Jumped(int node) => Below(node) + T.Quads;

    /// <summary>The same, at the upper end of the node's branch.</summary>
    [MethodImpl(Inline)]
    public Quad* Carried(int node) => Below(node) + (2 * T.Quads);

    /// <summary>
    /// One over its frequency for the state that a leaf has, and 0 for the others; all 1 if it has none.
    /// </summary>
    [MethodImpl(Inline)]
    public void SetLeaf(Vector<float> codes, Vector<float> absent, Quad* result)
    {
        for (int i = 0; i < T.Quads; i++)
        {
            result[i] = _inverseFrequencies[i].Where(_codes[i], codes) + absent;
        }
    }

    /// <summary>The mean of a product of two partials: their likelihood together, over that of each apart.</summary>
    [MethodImpl(Inline)]
    public Vector<float> Mean(Quad* left, Quad* right)
    {
        Vector<float> mean = (left[0] * right[0]).Dot(_frequencies[0]);
        for (int i = 1; i < T.Quads; i++)
        {
            mean += (left[i] * right[i]).Dot(_frequencies[i]);
        }

        return mean;
    }

    [MethodImpl(Inline)]
    public void Join(Quad* left, Quad* right, Quad* result)
    {
        Vector<float> scale = Vector<float>.One / Mean(left, right);
        for (int i = 0; i < T.Quads; i++)
        {
            result[i] = left[i] * right[i] * scale;
        }
    }

    /// <summary>A partial after one substitution, and at the far end of a branch.</summary>
    [MethodImpl(Inline)]
    public void Carry(Quad* from, Vector<float> length, Quad* jumped, Quad* carried)
    {
        // With many substitutions the far end is a fresh draw, whose likelihood is the partial's mean of 1.
        Vector<float> none = Vector<float>.One / (Vector<float>.One + length);
        Vector<float> some = length * none;
        for (int i = 0; i < T.Quads; i++)
        {
            Quad* chances = _chances + i;
            Quad sum = Jump(chances, from);
            for (int j = 1; j < T.Quads; j++)
            {
                sum += Jump(chances + (4 * j * T.Quads), from + j);
            }

            jumped[i] = sum;
            carried[i] = (from[i] * none) + (sum * (none * some)) + (some * some);
        }
    }

    /// <summary>
    /// For four states, the sum over four others of the chance of jumping there times its likelihood.
    /// </summary>
    [MethodImpl(Inline)]
    private static Quad Jump(Quad* chances, Quad* to) =>
        (chances[0] * to->A) + (chances[T.Quads] * to->B)
        + (chances[2 * T.Quads] * to->C) + (chances[3 * T.Quads] * to->D);
}
