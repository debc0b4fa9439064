namespace EitPlugin.Numerics;

/// <summary>For each key, the places in a list where it stands; for instance, for each node, where the cells name it.</summary>
internal sealed class Incidence
{
    private readonly int[] starts, places;

    public Incidence(int keys, ReadOnlySpan<int> list)
    {
        starts = new int[keys + 2];
        places = new int[list.Length];
        foreach (int key in list)
            starts[key + 2]++;
        for (int key = 2; key < starts.Length; key++)
            starts[key] += starts[key - 1];
        for (int place = 0; place < list.Length; place++)
            places[starts[list[place] + 1]++] = place;
    }

    public ReadOnlySpan<int> this[int key] => places.AsSpan(starts[key]..starts[key + 1]);
}
