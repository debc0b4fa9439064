namespace EitPlugin.Paper;

internal static class Program
{
    private static int Main(string[] arguments)
    {
        switch (arguments)
        {
            case ["inputs", var folder]:
                Inputs.Write(folder);
                return 0;
            case ["theorem", var file]:
                Inputs.WriteTable(file, Theorem.Study(halvings: 5, sides: 3200).Select(row => new[] { row.H, row.Scaled, row.Unscaled }));
                return 0;
            case ["claims", var folder]:
                File.WriteAllLines(Path.Combine(folder, "claims.md"), new Claims(folder).Report());
                return 0;
            default:
                Console.Error.WriteLine("Give one of: inputs FOLDER, theorem FILE, claims FOLDER. examples/paper/run.sh does all three.");
                return 2;
        }
    }
}
