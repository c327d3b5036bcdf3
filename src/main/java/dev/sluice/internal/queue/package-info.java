/** The bounded queue between the threads that log and the one that writes. */
@NullMarked
package dev.sluice.internal.queue;

import org.jspecify.annotations.NullMarked;
