namespace EitPlugin.Hosting;

/// <summary>Stands in for a plugin: it passes on every member of the contract through a <see cref="Watch"/>, and checks what comes back.</summary>
internal interface IGuard
{
    object Plugin { get; }
}
