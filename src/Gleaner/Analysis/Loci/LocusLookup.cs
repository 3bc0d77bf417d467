using Gleaner.Formats;

namespace Gleaner.Analysis;

/// <summary>Finds the loci that a user's table names, by Gleaner's name or by that of the file.</summary>
internal sealed class LocusLookup
{
    private readonly string[] _names;
    private readonly ILookup<string, int>[] _spellings;

    /// <param name="loci">Each locus's name, and its file where it has one.</param>
    public LocusLookup(IEnumerable<(string Name, string? File)> loci)
    {
        (string Name, string? File)[] all = [.. loci];
        _names = Array.ConvertAll(all, locus => locus.Name);
        ILookup<string, int> By(Func<string, string> spell) => Enumerable.Range(0, all.Length)
            .Where(locus => all[locus].File is not null)
            .ToLookup(locus => spell(all[locus].File!));
        _spellings =
        [
            Enumerable.Range(0, all.Length).ToLookup(locus => _names[locus]),
            By(file => file),
            By(file => Path.GetFileName(file)),
            By(LocusNames.Stem),
        ];
    }

    /// <summary>The skipped loci take the places after the others.</summary>
    public static LocusLookup Of(IEnumerable<LocusResult> loci, params IEnumerable<SkippedLocus> skipped) =>
        new(loci.Select(locus => (locus.Name, locus.Alignment.Source))
            .Concat(skipped.Select(locus => (LocusNames.FromSource(locus.File), (string?)locus.File))));

    /// <summary>The places of the loci of that name: none, one, or several whose files share it.</summary>
    public int[] Find(string name)
    {
        // Another program's table may name its own file of the locus, such as trees/g1.treefile.
        string[] forms = [name, Path.GetFileName(name), LocusNames.Stem(name)];
        bool hasEnding = Path.GetExtension(name) is [_, var letter, ..] && char.IsAsciiLetter(letter);
        return [.. forms.Take(hasEnding ? 3 : 2)
            .SelectMany(_ => _spellings, (form, spelling) => spelling[form])
            .FirstOrDefault(found => found.Any(), [])];
    }

    /// <summary>The place of the one locus of that name.</summary>
    /// <param name="name">The name.</param>
    /// <param name="error">Makes the refusal, with its file and line.</param>
    public int One(string name, Func<string, InputException> error) => Find(name) switch
    {
        [var only] => only,
        [] => throw error(UnknownName.Describe(name, _names, "locus")),
        var several => throw error(
            $"{InputText.Show(name)} is the name of {several.Length} loci; give the file with its folder"),
    };
}
