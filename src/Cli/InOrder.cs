namespace Ergodic.Cli;

/// <summary>
/// Does work on several threads and hands the outcomes back in order, each as soon as its turn comes.
/// </summary>
internal static class InOrder
{
    /// <summary>The finished tasks. One that failed holds its exception and does not stop the others.</summary>
    public static IEnumerable<Task<TResult>> Map<T, TResult>(IReadOnlyList<T> items, int threads, Func<T, TResult> work)
    {
        // A few items beyond the threads wait in line, so that one slow item does not idle the rest.
        TaskScheduler scheduler =
            new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler;
        var begun = new Queue<Task<TResult>>();
        for (int next = 0; next < items.Count || begun.Count > 0;)
        {
            for (; next < items.Count && begun.Count < 4 * threads; next++)
            {
                T item = items[next];
                begun.Enqueue(
                    Task.Factory.StartNew(
                        () => work(item), CancellationToken.None, TaskCreationOptions.None, scheduler));
            }

            Task.WaitAny(begun.Peek());
            yield return begun.Dequeue();
        }
    }
}
