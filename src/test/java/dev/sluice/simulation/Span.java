package dev.sluice.simulation;

/**
 * When a call ran.
 *
 * @param began a tick before it; ticks order all calls of a run
 * @param ended a tick after it
 * @param firstConfig the earliest config that it can have met
 * @param lastConfig the latest
 */
record Span(long began, long ended, int firstConfig, int lastConfig) {}
