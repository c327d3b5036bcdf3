/** The SLF4J 2 provider. */
@NullMarked
package dev.sluice.slf4j;

import org.jspecify.annotations.NullMarked;
