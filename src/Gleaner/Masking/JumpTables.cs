using System.Numerics;
using Gleaner.Numerics;
using Gleaner.Phylogeny;

namespace Gleaner.Masking;

/// <summary>
/// A <see cref="JumpModel"/> as the pruning reads it: by state, with one column to a lane. A column's states are the
/// residues that it holds, and one more that stands for all the others. Most columns of a protein hold only a few of
/// the twenty, and the work grows with the square of the states.
/// </summary>
internal sealed unsafe class JumpTables(JumpModel model) : IDisposable
{
    private const int MostStates = 20;

    private readonly int[] _residues = new int[MostStates];

    /// <summary>What stands for each state in <see cref="EncodedRows"/>; −1 for a state that no row has.</summary>
    public AlignedArray<Quad> Codes { get; } = new(model.States / 4);

    public AlignedArray<Quad> Frequencies { get; } = new(model.States / 4);

    public AlignedArray<Quad> InverseFrequencies { get; } = new(model.States / 4);

    /// <summary>For each state in turn, the chance of jumping to it from each state.</summary>
    public AlignedArray<Quad> Chances { get; } = new(model.States * model.States / 4);

    /// <summary>The states of a column that holds some residues, given as a set of bits.</summary>
    public int StatesFor(uint residues) => Math.Min(model.States, BitOperations.PopCount(residues) + 1);

    /// <summary>
    /// Sets the lanes to columns with the given sets of residues. States beyond a column's own cannot be reached, so
    /// its results do not depend on the columns beside it.
    /// </summary>
    public void Fill(ReadOnlySpan<uint> columns, int states)
    {
        Cells(Codes, states).Fill(-1);
        Cells(Frequencies, states).Clear();
        Cells(InverseFrequencies, states).Clear();
        Cells(Chances, states * states).Clear();
        for (int lane = 0; lane < columns.Length; lane++)
        {
            FillLane(lane, columns[lane], states);
        }
    }

    public void Dispose()
    {
        Codes.Dispose();
        Frequencies.Dispose();
        InverseFrequencies.Dispose();
        Chances.Dispose();
    }

    private static Span<float> Cells(AlignedArray<Quad> table, int vectors)
    {
        Bounds.Check(table.Start, vectors / 4);
        return new Span<float>(table.Start, vectors * Vector<float>.Count);
    }

    private void FillLane(int lane, uint residues, int states)
    {
        int lanes = Vector<float>.Count, held = 0;
        Span<float> chances = Cells(Chances, states * states)[lane..], frequencies = Cells(Frequencies, states)[lane..];
        float restFrequency = 0;
        for (int residue = 0; residue < model.States; residue++)
        {
            bool isHeld = ((residues >> residue) & 1) != 0;
            _residues[held] = residue;
            held += isHeld ? 1 : 0;
            restFrequency += isHeld ? 0 : model.Frequencies[residue];
        }

        float restStays = 1;
        for (int from = 0; from < held; from++)
        {
            float frequency = frequencies[from * lanes] = model.Frequencies[_residues[from]], toRest = 1;
            Cells(Codes, states)[(from * lanes) + lane] = _residues[from] + 1;
            Cells(InverseFrequencies, states)[(from * lanes) + lane] = 1 / frequency;
            ReadOnlySpan<float> jumps = model.Jumps.AsSpan(_residues[from] * model.States, model.States);
            for (int to = 0; to < held; to++)
            {
                chances[((to * states) + from) * lanes] = jumps[_residues[to]];
                toRest -= jumps[_residues[to]];
            }

            if (held < model.States)
            {
                // The model is reversible, so as much flows from the rest to a residue as from the residue to the rest.
                toRest = Math.Max(0, toRest);
                float fromRest = toRest * frequency / restFrequency;
                chances[((held * states) + from) * lanes] = toRest;
                chances[((from * states) + held) * lanes] = fromRest;
                restStays -= fromRest;
            }
        }

        if (held < model.States)
        {
            frequencies[held * lanes] = restFrequency;
            chances[((held * states) + held) * lanes] = Math.Max(0, restStays);
        }
    }
}
