/** How Sluice fits into Spring Boot. Nothing in this package is offered to users. */
@NullMarked
package dev.sluice.spring.internal;

import org.jspecify.annotations.NullMarked;
