namespace Gleaner.Formats;

/// <summary>A line of a user's table, with the cells of the columns that were asked for.</summary>
/// <param name="File">The table, as messages call it.</param>
/// <param name="Line">The line, counted from 1.</param>
/// <param name="Cells">The cells that are not empty, by <see cref="TableColumn.Name"/>.</param>
internal sealed record TableRow(string File, long Line, IReadOnlyDictionary<string, string> Cells)
{
    /// <summary>The cell, or null where it is empty or the table lacks the column.</summary>
    public string? this[string column] => Cells.GetValueOrDefault(column);

    /// <summary>A cell that must not be empty.</summary>
    public string Text(string column) => this[column] ?? throw Error($"the cell under '{column}' is empty");

    /// <summary>The number of an alignment's column, from 1 up, or null for an empty cell.</summary>
    public int? Position(string column) =>
        this[column] is { } cell ? SpreadsheetCell.Position(cell, column, Error) : null;

    /// <summary>Any number, or NaN for a cell that is empty or marked as missing.</summary>
    public double Number(string column) => TableLine.ParseNumber(this[column] ?? "")
        ?? throw Error($"{column} must be a number, but is {InputText.Show(Text(column))}");

    public InputException Error(string cause) => new(cause, File, Line);
}
