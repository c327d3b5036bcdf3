package dev.sluice.internal.api;

import java.util.List;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;

/** Every way to submit a task comes down to {@link #execute}, on the submitting thread. */
public final class CarryingService extends AbstractExecutorService {
  private final ExecutorService service;

  private final UnaryOperator<Runnable> carry;

  /** {@code carry} gives a task the context of the thread that calls it. */
  public CarryingService(ExecutorService service, UnaryOperator<Runnable> carry) {
    this.carry = carry;
    this.service = service;
  }

  @Override
  public void execute(Runnable task) {
    service.execute(carry.apply(task));
  }

  @Override
  public void shutdown() {
    service.shutdown();
  }

  @Override
  public List<Runnable> shutdownNow() {
    return service.shutdownNow();
  }

  @Override
  public boolean isShutdown() {
    return service.isShutdown();
  }

  @Override
  public boolean isTerminated() {
    return service.isTerminated();
  }

  @Override
  public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
    return service.awaitTermination(timeout, unit);
  }
}
