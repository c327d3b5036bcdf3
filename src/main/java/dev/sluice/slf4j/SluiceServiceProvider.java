package dev.sluice.slf4j;

import dev.sluice.internal.FactoryChoice;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/**
 * Binds SLF4J to Sluice. Where another provider is on the class path too, name this one in {@code
 * -Dslf4j.provider}.
 */
public final class SluiceServiceProvider implements SLF4JServiceProvider {
  // Ready from construction on: SLF4J may ask for the MDC while another thread is still
  // initialising it.
  private final ILoggerFactory loggers = new SluiceLoggerFactory();
  private final IMarkerFactory markers = new BasicMarkerFactory();
  private final MDCAdapter mdc = new SluiceMdc();

  @Override
  public ILoggerFactory getLoggerFactory() {
    return FactoryChoice.choose(loggers);
  }

  @Override
  public IMarkerFactory getMarkerFactory() {
    return markers;
  }

  @Override
  public MDCAdapter getMDCAdapter() {
    return mdc;
  }

  @Override
  public String getRequestedApiVersion() {
    return "2.0.99";
  }

  /**
   * The config is not read here but when the first logger is asked for, because until this method
   * returns SLF4J gives other threads stand-in loggers, which lose the MDC and the caller.
   */
  @Override
  public void initialize() {
    DropwizardPresence.prepare();
  }
}
