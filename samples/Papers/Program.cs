using Papers;

switch (args)
{
    case []:
        Console.Write(Page.Text(Comparison.OfAllRows()));
        return 0;
    case ["--markdown", { Length: > 0 } path]:
        try
        {
            File.WriteAllText(path, Page.Markdown(Comparison.OfAllRows()));
            return 0;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine($"Cannot write '{path}': {fault.Message} Name a file in a folder that exists and is writable.");
            return 1;
        }

    default:
        Console.Error.WriteLine($"Cannot use '{string.Join(' ', args)}'. Give no arguments to print the comparison, or --markdown FILE to write it as a page.");
        return 2;
}
