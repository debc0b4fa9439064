namespace EitPlugin.Hosting;

internal sealed class DerivativeGuard(IDerivative plugin, Watch watch) : IDerivative, IGuard
{
    public object Plugin => plugin;

    public bool FollowsShape => watch.Call(nameof(FollowsShape), () => plugin.FollowsShape);

    public bool AllowsComplex => watch.Call(nameof(AllowsComplex), () => plugin.AllowsComplex);

    public Matrix Differentiate(Fields fields, IMotion motion) => watch.Checked("the derivative",
        watch.Call(nameof(Differentiate), () => plugin.Differentiate(fields, motion)), motion.Count, fields.DerivativeColumns);
}
