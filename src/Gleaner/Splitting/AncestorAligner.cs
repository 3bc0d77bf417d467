using System.Numerics;

namespace Gleaner.Splitting;

/// <summary>A site of each of two ancestors, or -1 for a gap.</summary>
internal readonly record struct Pairing(int One, int Other);

/// <summary>
/// Aligns two ancestors: as the input does where that is beyond doubt, and otherwise by a <see cref="PairHmm"/>.
/// </summary>
internal sealed class AncestorAligner : IDisposable
{
    private readonly List<Pairing> _path = [];
    private readonly JoinSide _one = new(), _other = new();
    private readonly SiteModel _model;
    private readonly SplitSettings _settings;
    private readonly PairHmm _exact;
    private readonly DiagonalHmm? _quick;

    /// <summary>Only an automatic decision may use the <see cref="DiagonalHmm"/>.</summary>
    public AncestorAligner(SiteModel model, SplitSettings settings, bool isAutomatic)
    {
        (_model, _settings) = (model, settings);
        _exact = new PairHmm(_one, _other, model, settings);
        _quick = isAutomatic ? new DiagonalHmm(_one, _other, model, settings) : null;
    }

    /// <summary>The pairings that the input made, over the joins so far that were aligned anew.</summary>
    public long InputPairings { get; private set; }

    /// <summary>The sum of their posterior probabilities.</summary>
    public double InputSupport { get; private set; }

    /// <summary>Aligns ancestors that were carried up their branches. The next call overwrites the answer.</summary>
    public List<Pairing> Align(Ancestor one, Ancestor other)
    {
        _path.Clear();
        JoinSide.Match(_one, one, _other, other);
        if (IsBeyondDoubt(one, other) || !TryAlignAnew(one, other))
        {
            FollowInput();
        }

        return _path;
    }

    public void Dispose() => _quick?.Dispose();

    private bool TryAlignAnew(Ancestor one, Ancestor other)
    {
        double opening = Math.Min(0.1, _settings.IndelRate * (one.Branch + other.Branch)) * (1 - _settings.Extension);
        _one.Price(other, opening, _settings);
        _other.Price(one, opening, _settings);
        IPairHmm? hmm = _quick?.TrySolve(one, other) == true ? _quick : _exact.TrySolve(one, other) ? _exact : null;
        if (hmm is null)
        {
            return false;
        }

        hmm.Trace(_path);
        for (int i = 0; i < _one.Count; i++)
        {
            if (_one.Partners[i] is >= 0 and int j)
            {
                InputPairings++;
                InputSupport += hmm.Posterior(i, j);
            }
        }

        return true;
    }

    /// <summary>Whether the input pairs all sites, with no stretch poor enough for two gaps to be likelier.</summary>
    private bool IsBeyondDoubt(Ancestor one, Ancestor other)
    {
        if (_one.HasGapAgainst(other) || _other.HasGapAgainst(one))
        {
            return false;
        }

        double poorest = 1;
        ReadOnlySpan<int> partners = _one.Partners.AsSpan(0, _one.Count);
        Span<float> odds = stackalloc float[Vector<float>.Count];
        (int first, int firstPartner) = (0, int.MinValue);
        for (int i = 0; i < partners.Length && poorest >= _settings.PoorStretch; i++)
        {
            if (partners[i] is >= 0 and int j)
            {
                // One vector of odds serves as long as both sides go on in step.
                if (i - first >= odds.Length || j != firstPartner + i - first)
                {
                    (first, firstPartner) = (i, j);
                    _model.Odds(one, i, other, j).CopyTo(odds);
                }

                poorest = double.MinNative(poorest, 1) * odds[i - first];
            }
        }

        return poorest >= _settings.PoorStretch;
    }

    private void FollowInput()
    {
        for (int i = 0, j = 0; i < _one.Count || j < _other.Count;)
        {
            bool isPaired = i < _one.Count && _one.Partners[i] == j;
            bool takesOne = isPaired || (i < _one.Count && _one.Before[i] <= j);
            bool takesOther = isPaired || !takesOne;
            _path.Add(new Pairing(takesOne ? i : -1, takesOther ? j : -1));
            i += takesOne ? 1 : 0;
            j += takesOther ? 1 : 0;
        }
    }
}
