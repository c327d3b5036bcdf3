/** Which files each appender owns, and where two could take the same one. */
@NullMarked
package dev.sluice.config.internal.claims;

import org.jspecify.annotations.NullMarked;
