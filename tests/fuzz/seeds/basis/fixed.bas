NAME          plan
 XU x         r
 XL col 4     row 3
 UL y         _dummy_
 LL z
ENDATA
