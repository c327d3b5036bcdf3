package dev.sluice.spi;

/**
 * The type of an option that takes an appender's definition in which {@code %route} stands for a
 * value that is known only at run time. Sluice alone implements it.
 */
public interface AppenderTemplate {}
