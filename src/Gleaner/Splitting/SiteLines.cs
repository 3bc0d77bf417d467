using System.Numerics;
using Gleaner.Numerics;

namespace Gleaner.Splitting;

/// <summary>
/// One ancestor as <see cref="DiagonalHmm"/> reads it: a line for each state and for each kind of gap, with zeros
/// beyond both ends. Place p stands for having passed p sites. It has the likelihoods of the last of those, and the
/// odds that the next faces a gap.
/// </summary>
internal sealed unsafe class SiteLines : IDisposable
{
    // Half a window, on each side.
    private const int Margin = 16;

    private AlignedArray<float> _cells = new(0);
    private int _room;

    /// <summary>From one state's line to the next.</summary>
    public int Stride { get; private set; }

    public float* Openings { get; private set; }

    public float* Extensions { get; private set; }

    public float* Likelihoods { get; private set; }

    public void Hold(Ancestor ancestor, ReadOnlySpan<GapOdds> gaps, int states)
    {
        Clear(ancestor.Count, states);
        for (int place = 0; place < ancestor.Count; place++)
        {
            (Openings[place], Extensions[place]) = ((float)gaps[place + 1].Opening, (float)gaps[place + 1].Extension);
        }

        for (int state = 0; state < states; state++)
        {
            ancestor.Line(state).CopyTo(new Span<float>(Likelihoods + (state * Stride) + 1, ancestor.Count));
        }
    }

    /// <summary>Counts the places from the far end, and weighs each state by its prior.</summary>
    public void HoldReversed(Ancestor ancestor, ReadOnlySpan<GapOdds> gaps, ReadOnlySpan<float> priors)
    {
        int count = ancestor.Count;
        Clear(count, priors.Length);
        for (int place = 0; place < count; place++)
        {
            (Openings[count - place], Extensions[count - place]) =
                ((float)gaps[place + 1].Opening, (float)gaps[place + 1].Extension);
        }

        for (int state = 0; state < priors.Length; state++)
        {
            float* line = Likelihoods + (state * Stride);
            Bounds.Check(line, count + Vector<float>.Count);
            for (int site = 0; site < count; site += Vector<float>.Count)
            {
                (ancestor.At(state, site) * priors[state]).Store(line + site);
            }

            Vector<float>.Zero.Store(line + count);
            new Span<float>(line, count).Reverse();
        }
    }

    public void Dispose() => _cells.Dispose();

    private void Clear(int sites, int states)
    {
        Stride = ((sites / Margin) + 2) * Margin;
        int cells = ((states + 2) * Stride) + Margin;
        if (_room < cells)
        {
            _cells.Dispose();
            _cells = new(_room = cells + (cells / 2), zeroed: false);
        }

        new Span<float>(_cells.Start, cells).Clear();
        Openings = _cells.Start + Margin;
        Extensions = Openings + Stride;
        Likelihoods = Extensions + Stride;
    }
}
