/** Support for the tests of programs that log through Sluice. It needs JUnit 5. */
@NullMarked
package dev.sluice.test;

import org.jspecify.annotations.NullMarked;
