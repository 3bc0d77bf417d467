using Gleaner.Alignments;

namespace Gleaner.Formats;

/// <summary>Carries out the commands that divide, exclude, order and weight a matrix, in any program's words.</summary>
/// <param name="matrices">The matrices read so far.</param>
/// <param name="leftovers">Takes what is not followed.</param>
internal sealed class NexusSetCommands(List<NexusCharacters> matrices, Leftovers leftovers)
{
    private static readonly string[] OfStandardBlocks =
    [
        "CHARSET", "EXSET", "CHARPARTITION", "CODONPOSSET", "TYPESET", "WTSET", "TAXSET", "OPTIONS", "ELIMINATE",
        "ANCSTATES", "CODESET",
    ];

    private static readonly string[] Changes =
        ["EXCLUDE", "INCLUDE", "DELETE", "RESTORE", "UNDELETE", "CTYPE", "WEIGHTS", "WTS", "ASSUME"];

    private static readonly string[] Searches =
        ["MCMC", "SS", "HSEARCH", "BANDB", "ALLTREES", "BOOTSTRAP", "JACKKNIFE", "NJ", "UPGMA", "SVDQUARTETS"];

    private static readonly string[] NotFollowed =
        ["LSET", "PRSET", "UNLINK", "DSET", "OUTGROUP", "CONSTRAINTS", "CALIBRATE", "PAIRS", "REWEIGHT"];

    private static readonly string[] OfPrograms =
        [.. Changes, .. Searches, .. NotFollowed, "PARTITION", "SET", "PSET", .. OfStandardBlocks];

    private bool _hasSearched;

    /// <summary>The command's full name, or null for one of no concern. Programs accept shortened names.</summary>
    public static string? Recognise(string word, bool isInProgramBlock)
    {
        string[] known = isInProgramBlock ? OfPrograms : OfStandardBlocks;
        return known.Contains(word) ? word
            : isInProgramBlock && (word.Length > 2 || word == "HS")
                ? Array.Find(known, name => name.StartsWith(word, StringComparison.Ordinal))
                : null;
    }

    /// <summary>Whether a fault in the command spoils the sets that the file defines, and so refuses it.</summary>
    public static bool DefinesColumns(string name) => name is "CHARSET" or "EXSET" or "CHARPARTITION" or "CODONPOSSET";

    /// <summary>Reads the words in brackets, or those of a LINK, as far as they name a matrix or a vector.</summary>
    public static (string? Characters, string? Taxa, bool IsVector) ReadQualifiers(NexusCommand command)
    {
        (string? characters, string? taxa, bool isVector) = (null, null, false);
        while (!command.IsDone && command.Take("a qualifier") is var word && !word.Is(")"))
        {
            characters = word.Is("CHARACTERS") && command.TakeIf("=") ? command.Take("a title").Text : characters;
            taxa = word.Is("TAXA") && command.TakeIf("=") ? command.Take("a title").Text : taxa;
            isVector |= word.Is("VECTOR");
        }

        return (characters, taxa, isVector);
    }

    /// <summary>Runs a command that <see cref="Recognise"/> named. False if its matrix is not there.</summary>
    public bool Run(string name, NexusCommand command, string? linkedTitle)
    {
        if (DefinesColumns(name) || name is "TYPESET" or "WTSET" or "TAXSET" or "PARTITION")
        {
            return Define(name, command, linkedTitle);
        }

        if (Find(linkedTitle) is not { } matrix)
        {
            return false;
        }

        if (Searches.Contains(name))
        {
            _hasSearched = true;
        }
        else if (!Changes.Contains(name))
        {
            ReadSettings(name, command, matrix);
        }
        else if (_hasSearched)
        {
            // A script's later commands set up other analyses, or only tidy up.
            leftovers.Add("the changes to columns and taxa after the first search");
        }
        else
        {
            Change(name, command, matrix);
        }

        return true;
    }

    private static void Change(string name, NexusCommand command, NexusCharacters matrix)
    {
        switch (name)
        {
            case "EXCLUDE" or "INCLUDE":
                matrix.Assumptions.Change(command, excludes: name == "EXCLUDE");
                break;
            case "DELETE" or "RESTORE" or "UNDELETE":
                matrix.Rows.Change(command, deletes: name == "DELETE");
                break;
            case "CTYPE" or "WEIGHTS" or "WTS":
                matrix.Assumptions.Assign(command, areWeights: name != "CTYPE");
                break;
            default:
                foreach ((string kind, string set) in command.TakeSettings())
                {
                    Assume(kind, set, command, matrix);
                }

                break;
        }
    }

    private static void Assume(string kind, string name, NexusCommand command, NexusCharacters matrix)
    {
        if (kind is "TYPESET" or "WTSET")
        {
            matrix.Assumptions.Assume(command, name, areWeights: kind == "WTSET");
        }
        else if (kind == "EXSET")
        {
            ColumnSet? exset = matrix.Sets.Exset(name);
            if (exset is null)
            {
                throw command.Error($"set {InputText.Show(name)} is not defined");
            }

            matrix.Assumptions.Assume(command, exset);
        }
    }

    private void ReadSettings(string name, NexusCommand command, NexusCharacters matrix)
    {
        if (name == "ELIMINATE")
        {
            matrix.Assumptions.Eliminate(command);
        }
        else if (NotFollowed.Contains(name) || name == "ANCSTATES" || (name == "CODESET" && !command.Has("UNIVERSAL")))
        {
            leftovers.AddCommand(name);
        }

        foreach ((string key, string value) in command.TakeSettings())
        {
            if (name == "SET" && key == "PARTITION")
            {
                matrix.Sets.ChoosePartition(value);
            }
            else if (key == "DEFTYPE")
            {
                matrix.Assumptions.DefaultType = value;
            }
            else if (key == "GAPMODE" && value is ['n' or 'N', ..])
            {
                leftovers.Add("gaps as a state of their own");
            }
        }
    }

    private bool Define(string kind, NexusCommand command, string? linkedTitle)
    {
        bool isDefault = command.TakeIf("*");
        string name = command.Take("a name").Text;
        while (command.Peek() is { } more && !more.Is("=") && !more.Is("("))
        {
            name += command.Take("a name").Text;
        }

        (string? title, _, bool isVector) = command.TakeIf("(") ? ReadQualifiers(command) : default;
        command.Require("=");
        if (Find(title ?? linkedTitle) is not { } matrix)
        {
            return false;
        }

        switch (kind)
        {
            case "CHARSET" or "EXSET":
                ColumnSetKind setKind = kind == "EXSET" ? ColumnSetKind.Exset : ColumnSetKind.Charset;
                matrix.Sets.AddSet(command, setKind, name, isVector);
                break;
            case "CHARPARTITION":
                matrix.Sets.AddPartition(command, name, isDefault, isVector);
                break;
            case "PARTITION":
                matrix.Sets.AddCountedPartition(command, name);
                break;
            case "CODONPOSSET":
                matrix.Sets.AddCodonPositions(command, name, isVector);
                break;
            case "TAXSET":
                matrix.Rows.AddSet(name, command);
                break;
            default:
                matrix.Assumptions.Define(command, name, areWeights: kind == "WTSET", isVector);
                break;
        }

        if (isDefault)
        {
            Assume(kind, name, command, matrix);
        }

        return true;
    }

    private NexusCharacters? Find(string? title) => matrices.FindLast(
        matrix => title is null || matrix.Title is null || NexusText.Key(matrix.Title) == NexusText.Key(title));
}
