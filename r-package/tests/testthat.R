library(testthat)
library(ngk)

test_check("ngk")
