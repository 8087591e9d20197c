using Nlns.Data;
using Nlns.Routing;

namespace Nlns.Search.Starts;

/// <summary>The usual start for an instance's kind, where no time limit or earlier plan has a say.</summary>
internal static class UsualStart
{
    public static RouteSnapshot[] For(ProblemData data) =>
        data.Fleet is null ? SavingsStart.Build(data) : InsertionStart.Build(data);
}
