using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.Json;
using Gleaner.Files;

namespace Gleaner.Reporting;

/// <summary>The words at the top of a page. They are plain HTML, so they show even where no script runs.</summary>
internal sealed record PageText(string Title, IReadOnlyList<string> Sentences)
{
    /// <summary>The whole loss in one line.</summary>
    public string? Loss { get; init; }

    /// <summary>The command that repeats the run, where one made it.</summary>
    public string? Command { get; init; }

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

    /// <summary>Writes the words, then each locus's detail as it comes, and last the data of the whole.</summary>
    /// <param name="stream">Stays open.</param>
    /// <param name="text">The words.</param>
    /// <param name="gather">Hands over each detail with its locus's place, and then returns the data.</param>
    public static void Write(Stream stream, PageText text, Func<Action<int, PageDetail>, PageData> gather)
    {
        string style = Asset("report.css");
        string script = Script();
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 14, leaveOpen: true);
        writer.NewLine = "\n";
        WriteWords(writer, text, style, script);

        // The browser keeps a reader's decisions under this digest, which no other result shares.
        var identity = new Sha256();
        void WriteBlock(string id, byte[] packed)
        {
            identity.Append(packed);
            writer.Write($"""<script type="application/octet-stream" id="{id}">""");
            writer.Write(Convert.ToBase64String(packed));
            writer.WriteLine("</script>");
        }

        PageData data = gather((index, detail) => WriteBlock($"locus-{index}-data", Packed(detail).Bytes!));
        WriteBlock("data", Pack(to => JsonSerializer.Serialize(to, data, PageJson.Default.PageData)));
        if (data.Occupancy is { } occupancy)
        {
            WriteBlock("tiles", occupancy.PackedTiles);
        }

        writer.WriteLine($"""<data id="identity" value="{Convert.ToHexStringLower(identity.Finish())}"></data>""");
        writer.WriteLine($"<script>{script}</script>\n</body>\n</html>");
    }

    /// <summary>A detail with its bytes and without its rows. Any thread may pack one in advance.</summary>
    public static PageDetail Packed(PageDetail detail) => detail.Bytes is not null
        ? detail
        : detail with { Bytes = Pack(to => Write(to, detail)), View = detail.View with { Lines = [] } };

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

    /// <summary>One line of JSON, and then the bytes of the viewer.</summary>
    private static void Write(Stream packer, PageDetail detail)
    {
        // Each call of the packer costs as much as a short row does.
        var stream = new BufferedStream(packer, 1 << 14);
        JsonSerializer.Serialize(stream, detail, PageJson.Default.PageDetail);
        stream.WriteByte((byte)'\n');
        foreach (ReadOnlyMemory<byte> line in detail.View.Lines)
        {
            stream.Write(line.Span);
        }

        stream.Flush();
    }

    private static string Script()
    {
        string[] parts =
        [
            "base", "plot", "table", "address", "model", "sheet", "decisions", "cells", "view", "tracks", "viewer",
            "selection", "relatives", "evidence", "review", "saving", "split", "distances", "regions", "stationary",
            "masking", "suspects", "occupancy", "taxa", "locus", "attention", "main",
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

    private static void WriteWords(StreamWriter writer, PageText text, string style, string script)
    {
        string command = text.Command is null
            ? ""
            : $"<meta name=\"command\" content=\"{WebUtility.HtmlEncode(text.Command)}\">\n";
        string summary = string.Concat(text.Sentences.Select(one => $"<p>{WebUtility.HtmlEncode(one)}</p>"));
        string lead = text.Loss is null ? "" : $"""
            <p id="loss">{WebUtility.HtmlEncode(text.Loss)}</p>
            <div id="attention"></div>
            <h2>What Gleaner did</h2>
            """;
        writer.WriteLine($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{Policy(style, script)}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            {command}<title>{WebUtility.HtmlEncode(text.Title)} · Gleaner</title>
            <link rel="icon" href="data:,">
            <style>{style}</style>
            </head>
            <body>
            <nav id="tabs" aria-label="Parts of the report"><span class="brand">Gleaner report</span></nav>
            <main aria-busy="true">
            <div id="overview">
            <h1>{WebUtility.HtmlEncode(text.Title)}</h1>
            {lead}
            <div id="summary">{summary}</div>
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
            </div>
            </main>
            <footer>Written by Gleaner {WebUtility.HtmlEncode(GleanerVersion.Current)}. Columns count from 1.</footer>
            """);
    }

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
}
