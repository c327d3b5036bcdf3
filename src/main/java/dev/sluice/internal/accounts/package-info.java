/** The counts that show what became of every event, and their metrics. */
@NullMarked
package dev.sluice.internal.accounts;

import org.jspecify.annotations.NullMarked;
