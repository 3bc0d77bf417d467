using Gleaner.Numerics;
using Gleaner.Phylogeny;

namespace Gleaner.Masking;

/// <summary>A <see cref="JumpModel"/> as the pruning reads it: by state, with each number in all lanes.</summary>
internal sealed unsafe class JumpTables(JumpModel model) : IDisposable
{
    /// <summary>What stands for each state in <see cref="EncodedRows"/>.</summary>
    public AlignedArray<Quad> Codes { get; } = Spread(Enumerable.Range(1, model.States).Select(code => (float)code));

    public AlignedArray<Quad> Frequencies { get; } = Spread(model.Frequencies);

    public AlignedArray<Quad> InverseFrequencies { get; } = Spread(model.Frequencies.Select(share => 1 / share));

    /// <summary>For each state in turn, the chance of jumping to it from each state.</summary>
    public AlignedArray<Quad> Chances { get; } = Spread(
        from target in Enumerable.Range(0, model.States)
        from source in Enumerable.Range(0, model.States)
        select model.Jumps[(source * model.States) + target]);

    public void Dispose()
    {
        Codes.Dispose();
        Frequencies.Dispose();
        InverseFrequencies.Dispose();
        Chances.Dispose();
    }

    private static AlignedArray<Quad> Spread(IEnumerable<float> values)
    {
        Quad[] quads = Quad.Spread(values);
        var table = new AlignedArray<Quad>(quads.Length);
        quads.CopyTo(new Span<Quad>(table.Start, quads.Length));
        return table;
    }
}
