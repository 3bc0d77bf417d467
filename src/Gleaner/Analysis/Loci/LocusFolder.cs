using Gleaner.Formats;

namespace Gleaner.Analysis;

/// <summary>Tells a folder's loci from its other files.</summary>
internal static class LocusFolder
{
    // What IQ-TREE, RAxML, RAxML-NG, MrBayes and editors leave beside an alignment. Some are alignments themselves.
    private static readonly string[] LeftoverEndings =
    [
        ".uniqueseq.phy", ".varsites.phy", ".reduced", ".reduced.phy", ".bootaln", ".best_scheme", ".best_scheme.nex",
        ".best_model.nex", ".splits.nex", ".treefile", ".contree", ".iqtree", ".bionj", ".mldist", ".ufboot",
        ".sitelh", ".ckp", ".ckp.gz", ".model.gz", ".log", ".trprobs", ".con.tre", ".bak", ".orig", "~",
    ];

    private enum Role
    {
        Locus,
        Leftover,
        Copy,
        Other,
    }

    public static string[] Files(string folder, WorkContext work)
    {
        string[] files = [.. Directory.EnumerateFiles(folder)
            .Where(file => !Path.GetFileName(file).StartsWith('.'))
            .Order(StringComparer.Ordinal)];
        var roles = new Role[files.Length];
        work.For(files.Length, index => roles[index] = RoleOf(files[index]));
        MarkCopies(files, roles);
        ILookup<Role, string> byRole = files.Index().ToLookup(file => roles[file.Index], file => file.Item);
        if (!byRole.Contains(Role.Locus))
        {
            throw new InputException("the folder holds no alignment; name the files instead", folder);
        }

        Tell(Role.Leftover, work.Note, "left by tree programs or editors");
        Tell(Role.Copy, work.Warn, "named after a locus that is there already; rename a file to use it");
        Tell(Role.Other, work.Warn, "in which Gleaner sees no alignment; name such a file to learn why");
        return [.. byRole[Role.Locus]];

        void Tell(Role role, Action<string> say, string reason)
        {
            if (byRole.Contains(role))
            {
                string names = Prose.Few(byRole[role].Select(file => Path.GetFileName(file)), most: 3);
                say($"{LocusMessage.Opening(Path.TrimEndingDirectorySeparator(folder))}ignored {names}, {reason}");
            }
        }
    }

    // A file with an alignment's ending is taken on trust, so that a damaged one is refused and not lost.
    private static Role RoleOf(string file)
    {
        if (LeftoverEndings.Any(ending => file.EndsWith(ending, StringComparison.OrdinalIgnoreCase)))
        {
            return Role.Leftover;
        }

        bool isLocus = AlignmentFormats.OfPath(file) switch
        {
            null => FileSniffer.IsAlignment(file),
            AlignmentFormat.Nexus => !FileSniffer.IsNexusWithoutMatrix(file),
            _ => true,
        };
        return isLocus ? Role.Locus : Role.Other;
    }

    // Trimmers write g1.fasta-gb, g1.fasta.clipkit or g1.trimal beside g1.fasta, which would count that locus twice.
    private static void MarkCopies(string[] files, Role[] roles)
    {
        string[] loci = [.. files.Where((_, index) => roles[index] == Role.Locus)];
        HashSet<string> names = [.. loci];
        HashSet<string> stems = [.. loci.Where(AlignmentFile.HasKnownExtension).Select(LocusNames.Stem)];
        for (int index = 0; index < files.Length; index++)
        {
            string file = files[index];
            if (roles[index] == Role.Locus && !AlignmentFile.HasKnownExtension(file)
                && (stems.Contains(LocusNames.Stem(file)) || Extends(file, names)))
            {
                roles[index] = Role.Copy;
            }
        }
    }

    // OG1 and OG1.2 may be two loci, so the shorter name must have an ending of its own.
    private static bool Extends(string file, HashSet<string> others) => Enumerable.Range(1, file.Length - 1).Any(end =>
        file[end] is '.' or '-' or '_' && others.Contains(file[..end])
        && Path.GetExtension(file[..end]) is [_, var letter, ..] && char.IsAsciiLetter(letter));
}
