/** Capturing a log call, and the forms that an event takes. */
@NullMarked
package dev.sluice.internal.event;

import org.jspecify.annotations.NullMarked;
