using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.Json;
using Gleaner.Files;

namespace Gleaner.Reporting;

/// <summary>The words at the top of a page. They are plain HTML, so they show even where no script runs.</summary>
internal sealed record PageText(string Title, IReadOnlyList<string> Sentences)
{
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<string> ProgramNotes { get; init; } = [];

    public PageTable? Table { get; init; }
}

/// <summary>A short table whose first column names the rows, and whose others hold figures.</summary>
internal sealed record PageTable(
    string Title, IReadOnlyList<string> Headings, IReadOnlyList<IReadOnlyList<string>> Rows);

/// <summary>Writes a page as one file that holds its style, script and data, and may load nothing else.</summary>
internal static class PageFile
{
    private const int MostListItems = 500;

    public static void Write(Stream stream, PageText text, PageData data)
    {
        string style = Asset("report.css");
        string script = Script();
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{Policy(style, script)}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{WebUtility.HtmlEncode(text.Title)} · Gleaner</title>
            <link rel="icon" href="data:,">
            <style>{style}</style>
            </head>
            <body>
            <main aria-busy="true">
            <p class="brand">Gleaner report</p>
            <h1>{WebUtility.HtmlEncode(text.Title)}</h1>
            <p class="prose" id="summary">{WebUtility.HtmlEncode(string.Join(' ', text.Sentences))}</p>
            """);
        WriteList(writer, "warnings", "Warnings", text.Warnings);
        WriteList(writer, "notes", "Notes", text.Notes);
        WriteList(writer, "programs", "Notes on the tree programs", text.ProgramNotes);
        if (text.Table is { } table)
        {
            WriteTable(writer, table);
        }

        writer.WriteLine($"""
            <noscript><p class="note">The tables, the alignment and the plots need JavaScript.</p></noscript>
            </main>
            <footer>Written by Gleaner {WebUtility.HtmlEncode(GleanerVersion.Current)}. Columns count from 1.</footer>
            """);
        WriteBlock(writer, "data", Pack(packer => JsonSerializer.Serialize(packer, data, PageJson.Default.PageData)));
        if (data.Occupancy is { } occupancy)
        {
            WriteBlock(writer, "tiles", occupancy.PackedTiles);
        }

        foreach ((int index, PageLocus locus) in data.Loci.Index())
        {
            if (locus.View is { } view)
            {
                WriteBlock(writer, $"cells-{index}", view.PackedCells);
            }
        }

        writer.WriteLine($"<script>{script}</script>\n</body>\n</html>");
    }

    /// <summary>Deflates what is written, in the form that browsers can inflate by themselves.</summary>
    public static byte[] Pack(Action<Stream> write)
    {
        using var packed = new MemoryStream();
        using (var packer = new ZLibStream(packed, new ZLibCompressionOptions { CompressionLevel = 2 }))
        {
            write(packer);
        }

        return packed.ToArray();
    }

    private static string Script()
    {
        string[] parts =
        [
            "base", "plot", "table", "cells", "view", "tracks", "viewer", "split", "regions", "stationary", "masking",
            "suspects", "occupancy", "taxa", "locus", "main",
        ];
        return "'use strict';\n" + string.Join('\n', parts.Select(part => Asset($"report-{part}.js")));
    }

    // Browsers hash the text after they have turned its line ends into line feeds.
    public static string Asset(string name)
    {
        using var reader = new StreamReader(typeof(PageFile).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    public static string Policy(string style, string script) =>
        $"default-src 'none'; style-src {Hash(style)}; script-src {Hash(script)}; img-src data:; "
        + "base-uri 'none'; form-action 'none'";

    private static string Hash(string text) =>
        $"'sha256-{Convert.ToBase64String(Sha256.Of(Encoding.UTF8.GetBytes(text)))}'";

    private static void WriteList(StreamWriter writer, string id, string title, IReadOnlyList<string> items)
    {
        if (items.Count == 0)
        {
            return;
        }

        writer.WriteLine($"<details id=\"{id}\"{(items.Count <= 3 ? " open" : "")}>");
        writer.WriteLine($"<summary>{title} ({Prose.Number(items.Count)})</summary>\n<ul>");
        foreach (string item in items.Take(MostListItems))
        {
            writer.WriteLine($"<li>{WebUtility.HtmlEncode(item)}</li>");
        }

        if (items.Count > MostListItems)
        {
            writer.WriteLine($"<li>and {Prose.Number(items.Count - MostListItems)} more, in summary.json</li>");
        }

        writer.WriteLine("</ul>\n</details>");
    }

    private static void WriteTable(StreamWriter writer, PageTable table)
    {
        static string Row(string tag, IEnumerable<string> cells) => string.Concat(cells.Select((cell, place) =>
            $"<{tag}{(place == 0 ? " class=\"text\"" : "")}>{WebUtility.HtmlEncode(cell)}</{tag}>"));

        writer.WriteLine($"""
            <section id="table">
            <header><h2>{WebUtility.HtmlEncode(table.Title)}</h2></header>
            <div class="table"><div><table>
            <thead><tr>{Row("th", table.Headings)}</tr></thead>
            <tbody>{string.Concat(table.Rows.Select(row => $"<tr>{Row("td", row)}</tr>"))}</tbody>
            </table></div></div>
            </section>
            """);
    }

    private static void WriteBlock(StreamWriter writer, string id, byte[] packed) => writer.WriteLine(
        $"""<script type="application/octet-stream" id="{id}">{Convert.ToBase64String(packed)}</script>""");
}
