namespace Gleaner;

/// <summary>A warning or note about one locus.</summary>
/// <param name="Locus">The name that the user knows it by; empty where it is the only one.</param>
/// <param name="Text">What is said of it, without that name.</param>
internal readonly record struct LocusMessage(string Locus, string Text)
{
    /// <summary>The start of a message about a file. Its name will do: a long path hides what follows.</summary>
    public static string Opening(string? file) => file is null ? "" : $"{Path.GetFileName(file)}: ";

    /// <summary>Puts the locus in place of the file's name, or of the path that older results have stored.</summary>
    public static LocusMessage Of(string locus, string? file, string line)
    {
        string opening = Array.Find(
            [Opening(file), $"{file}: "], start => line.StartsWith(start, StringComparison.Ordinal)) ?? "";
        return locus == "" && opening != ""
            ? new(Path.GetFileName(file)!, line[opening.Length..])
            : new(locus, line[opening.Length..]);
    }

    public override string ToString() => Locus == "" ? Text : $"{Locus}: {Text}";
}
