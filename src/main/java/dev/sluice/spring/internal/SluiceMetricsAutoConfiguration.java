package dev.sluice.spring.internal;

import dev.sluice.micrometer.SluiceMetrics;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;

/**
 * Offers the accounts to the application's meter registries, where Sluice is its logging system.
 */
@AutoConfiguration
@ConditionalOnClass(name = "io.micrometer.core.instrument.binder.MeterBinder")
@ConditionalOnBean(SluiceLoggingSystem.class)
final class SluiceMetricsAutoConfiguration {
  @Bean
  @ConditionalOnMissingBean
  SluiceMetrics sluiceMetrics() {
    return new SluiceMetrics();
  }
}
