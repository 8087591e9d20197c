Route #1: 1 2
# A > B
# length 120, load 2; customers 1 2
# vehicle type 1: Van 1
#   leaves 08:00, back 11:00, load 2, cost 120
#   arrival 08:10, wait 0, start 08:10, done, load 1: customer 1 (A)
#   arrival 09:00, wait 60, start 10:00, on board, load 0: customer 2 (B)
#   saved times: 480 480 480 0 510; 490 490 490 10 510; 540 600 600 50 510; 660 660 660 60 510
Route #2: 3
# C
# length 122, load 1; customers 3
# vehicle type 1: Van 2
#   leaves 08:30, back 10:32, load 1, cost 122
#   arrival 09:31, wait 0, start 09:31, load 0: customer 3 (C)
#   saved times: 510 510 510 0 510; 571 571 571 61 510; 632 632 632 61 510
# change: Van 1 (route 1): no change
# change: Van 2 (route 2): leaves at 08:30; gets customer 3 (C)
Cost 242
