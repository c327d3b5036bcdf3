/** What the network protocols share: records in parts, TLS settings and the wording of faults. */
@NullMarked
package dev.sluice.appender.remote.internal;

import org.jspecify.annotations.NullMarked;
