/** What SLF4J must be able to call by reflection. */
@NullMarked
package dev.sluice.slf4j.internal;

import org.jspecify.annotations.NullMarked;
