/** Reading and checking a {@code logging:} block. */
@NullMarked
package dev.sluice.config;

import org.jspecify.annotations.NullMarked;
