package dev.sluice;

import dev.sluice.internal.accounts.Ledger;
import java.time.Clock;

/** What one {@link Sluice} keeps across its reloads. */
record Session(Ledger ledger, Clock clock) {}
