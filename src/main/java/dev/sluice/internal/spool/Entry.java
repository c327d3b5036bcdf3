package dev.sluice.internal.spool;

/** One event in a spool. Numbers rise by one, so a gap tells how many were lost. */
@SuppressWarnings("ArrayRecordComponent") // Entries are never compared.
public record Entry(long number, long epochMillis, byte[] bytes) {}
