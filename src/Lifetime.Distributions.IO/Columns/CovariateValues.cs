using System.Text;

namespace Lifetime.Distributions.IO;

/// <summary>Decides whether a covariate holds numbers or categories.</summary>
internal static class CovariateValues
{
    /// <summary>The numbers of the column's distinct cells, or null if it is categorical.</summary>
    public static NumberColumn? AsNumbers(TextColumn text, bool isCategorical, ReadContext context)
    {
        foreach ((Cell cell, int row) in text.Distinct.Where(value => value.Cell.IsMissing || Workbook.IsErrorValue(value.Cell)))
        {
            throw context.Error($"the covariate is missing ({cell.Shown}). Fill it in, or remove the row.", row, text.Column, cell.Text);
        }

        bool[] isNumber = [.. text.Distinct.Select(value => NumberText.Read(value.Cell) is { Form: not NumberForm.NotANumber, HasPlus: false })];
        if (isCategorical || text.Codes.Count(code => isNumber[code]) * 2 <= text.Codes.Count)
        {
            return null;
        }

        if (Array.IndexOf(isNumber, false) is >= 0 and int stray)
        {
            (Cell cell, int row) = text.Distinct[stray];
            throw context.Ask(
                ReadOption.Categorical, $"{cell.Shown} is not a number, though most of the column is. Correct it, or name the column in {context[ReadOption.Categorical]}.", row, text.Column, cell.Text);
        }

        var numbers = new NumberColumn(text.Column, context);
        text.Distinct.ForEach(value => numbers.Add(value.Cell, value.Row));
        return numbers;
    }

    /// <summary>Each row's category, in the first of its spellings.</summary>
    public static string[] AsCategories(TextColumn text, ReadContext context)
    {
        Dictionary<string, string> spellings = [];
        List<string> categories = [], merged = [];
        foreach ((Cell cell, _) in text.Distinct)
        {
            string spelling = Cell.Normalize(cell.Text, NormalizationForm.FormC), key = Cell.Fold(spelling);
            spellings.TryAdd(key, spelling);
            categories.Add(spellings[key]);
            if (spellings[key] != spelling)
            {
                merged.Add($"{cell.Shown} as {SafeText.Quote(spellings[key])}");
            }
        }

        if (merged.Count > 0)
        {
            context.Note($"Column {text.Column} spells a category in several ways: read {SafeText.List(merged)}.");
        }

        if (categories.Find(category => category.Any(IsDetached)) is { } decomposed && !Cell.CanNormalize)
        {
            context.Note($"Column {text.Column} stores accents apart from their letters, as in {SafeText.Quote(decomposed)}. "
                + "This program cannot match that with the joined spelling: check that no category appears twice.");
        }

        return text.Expand(categories);
    }

    // Combining accents, the later parts of a Hangul syllable, and the voicing marks of kana.
    private static bool IsDetached(char letter) => letter is (>= '\u0300' and <= '\u036F') or (>= '\u1160' and <= '\u11FF') or '\u3099' or '\u309A';
}
