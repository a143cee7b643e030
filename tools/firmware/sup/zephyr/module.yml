name: sup
build:
  cmake: .
