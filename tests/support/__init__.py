"""Models and checks that the tests share."""
