using System.Diagnostics;

namespace EitPlugin;

/// <summary>Collects what a run has to say and how long its stages take, and passes both on as they happen.</summary>
internal sealed class RunLog(IProgress<RunEvent>? listener = null)
{
    /// <summary>The seconds of the stages that have ended within this thread's current one.</summary>
    [ThreadStatic]
    private static double nested;

    private readonly Lock gate = new();
    private readonly List<Notice> notices = [];
    private readonly Dictionary<string, double> seconds = [];
    private readonly Dictionary<(string Table, string Key), object> chosen = [];
    private readonly long started = Stopwatch.GetTimestamp();

    /// <summary>What begins each warning of the work that is done <see cref="Aside"/>.</summary>
    private string? aside;

    public double Elapsed => Stopwatch.GetElapsedTime(started).TotalSeconds;

    public IReadOnlyList<Notice> Notices
    {
        get
        {
            lock (gate)
                return [.. notices];
        }
    }

    public IReadOnlyDictionary<string, double> Seconds
    {
        get
        {
            lock (gate)
                return new Dictionary<string, double>(seconds) { ["total"] = Elapsed };
        }
    }

    /// <summary>What the run chose where the case was silent, by table and key.</summary>
    public IReadOnlyDictionary<(string Table, string Key), object> Chosen => chosen;

    /// <summary>Records a setting for the summary.</summary>
    public void Choose(string table, string key, object value)
    {
        lock (gate)
            if (aside is null)
                chosen[(table, key)] = value;
    }

    /// <summary>Says what was chosen or assumed on the user's behalf.</summary>
    public void Note(string text)
    {
        if (aside is null)
            Add(new Notice(text, IsWarning: false));
    }

    /// <summary>Says why the result may be wrong.</summary>
    public void Warn(string text)
    {
        if (!Notices.Contains(new Notice(text, IsWarning: true)))
            Add(new Notice(aside + text, IsWarning: true));
    }

    public void Report(Iteration iteration)
    {
        if (aside is null)
            listener?.Report(new RunEvent { Iteration = iteration });
    }

    /// <summary>Does work like that which has been told of already. Only its new warnings are heard, each after a lead.</summary>
    public T Aside<T>(string lead, Func<T> work)
    {
        aside = lead;
        try
        {
            return work();
        }
        finally
        {
            aside = null;
        }
    }

    /// <summary>Does some work and adds its time to a stage, less the time of any stages within it.</summary>
    public T Time<T>(string stage, Func<T> work)
    {
        listener?.Report(new RunEvent { Stage = stage });
        var (before, outer) = (Elapsed, nested);
        nested = 0;
        try
        {
            return work();
        }
        finally
        {
            double taken = Elapsed - before;
            lock (gate)
                seconds[stage] = seconds.GetValueOrDefault(stage) + taken - nested;
            nested = outer + taken;
        }
    }

    private void Add(Notice notice)
    {
        lock (gate)
        {
            if (notices.Contains(notice))
                return;
            notices.Add(notice);
        }
        listener?.Report(new RunEvent { Notice = notice });
    }
}
