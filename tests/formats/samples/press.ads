# A press: 11 start, 10 done, 12 jam, 13 repair
press

State size (State set will be (0,1....,size-1)):
3

Marker states:
0

Vocal states:

Transitions:
0  11  1
1  10  0  # back to rest
1  12  2
2  13  0
