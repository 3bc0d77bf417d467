using System.Numerics;
using Gleaner.Coding;
using Gleaner.Export.Layout;

namespace Gleaner.Export.Models;

/// <summary>
/// A binary character for each step of an ordered one (Farris et al. 1970), so that rows differ in as many characters
/// as they did steps.
/// </summary>
internal static class AdditiveBinary
{
    public static CharacterBlock Of(CharacterBlock ordered)
    {
        CharacterBlock steps = ordered.Recoded(ordered.Characters.SelectMany(
            (character, column) => StepsOf(character).Select(step => (column, step))));
        return steps with
        {
            Kind = DataKind.Additive,
            Parts = [.. steps.Parts.Select(part => part with { IsOrdered = false })],
        };
    }

    public static IEnumerable<CodedCharacter> StepsOf(CodedCharacter character)
    {
        ulong states = CharacterBlock.PlainStates(character);
        int lowest = states == 0 ? 0 : BitOperations.TrailingZeroCount(states);
        return Enumerable.Range(lowest + 1, Math.Max(1, BitOperations.Log2(states) - lowest))
            .Select(step => AtLeast(step, character));
    }

    private static CodedCharacter AtLeast(int step, CodedCharacter character) => character with
    {
        States = Array.ConvertAll(
            character.States.ToArray(),
            state => state == CodedCharacter.Missing ? state : state >= step ? (byte)1 : (byte)0),
        PossibleStates = character.PossibleStates.ToDictionary(cell => cell.Key, _ => 0b11UL),
    };
}
