package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@SpringBootTest
@ExtendWith(OutputCaptureExtension.class)
class ShopApplicationTest {
  @Test
  void aLookUpIsLogged(@Autowired ShopApplication shop, CapturedOutput output) {
    shop.order(7);
    assertThat(output.getOut()).contains("DEBUG", "[shop]", "Looking for order 7");
  }
}
