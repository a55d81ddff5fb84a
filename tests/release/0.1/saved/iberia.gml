graph [
  directed 0
  multigraph 1
  node [
    id 0
    label "A Coru&#241;a"
    lon -8.41
    lat 43.36
  ]
  node [
    id 1
    label "Vigo"
    lon -8.72
    lat 42.24
  ]
  node [
    id 2
    label "Porto"
    lon -8.61
    lat 41.15
  ]
  node [
    id 3
    label "Lisbon"
    lon -9.14
    lat 38.72
  ]
  node [
    id 4
    label "Faro"
    lon -7.93
    lat 37.02
  ]
  node [
    id 5
    label "Seville"
    lon -5.99
    lat 37.39
  ]
  node [
    id 6
    label "M&#225;laga"
    lon -4.42
    lat 36.72
  ]
  node [
    id 7
    label "Granada"
    lon -3.6
    lat 37.18
  ]
  node [
    id 8
    label "Murcia"
    lon -1.13
    lat 37.99
  ]
  node [
    id 9
    label "Valencia"
    lon -0.38
    lat 39.47
  ]
  node [
    id 10
    label "Palma"
    lon 2.65
    lat 39.57
  ]
  node [
    id 11
    label "Barcelona"
    lon 2.17
    lat 41.39
  ]
  node [
    id 12
    label "Zaragoza"
    lon -0.89
    lat 41.65
  ]
  node [
    id 13
    label "Bilbao"
    lon -2.93
    lat 43.26
  ]
  node [
    id 14
    label "Oviedo"
    lon -5.85
    lat 43.36
  ]
  node [
    id 15
    label "Valladolid"
    lon -4.72
    lat 41.65
  ]
  node [
    id 16
    label "Madrid"
    lon -3.7
    lat 40.42
  ]
  node [
    id 17
    label "Badajoz"
    lon -6.97
    lat 38.88
  ]
  node [
    id 18
    label "C&#243;rdoba"
    lon -4.78
    lat 37.89
  ]
  node [
    id 19
    label "Salamanca"
    lon -5.66
    lat 40.97
  ]
  edge [
    source 0
    target 1
    q 0.00254
    length 127
  ]
  edge [
    source 1
    target 2
    q 0.00244
    length 122
  ]
  edge [
    source 2
    target 3
    q 0.00548
    length 274
  ]
  edge [
    source 3
    target 4
    q 0.00434
    length 217
  ]
  edge [
    source 4
    target 5
    q 0.00354
    length 177
  ]
  edge [
    source 5
    target 6
    q 0.00316
    length 158
  ]
  edge [
    source 6
    target 7
    q 0.00178
    length 89
  ]
  edge [
    source 7
    target 8
    q 0.00472
    length 236
  ]
  edge [
    source 8
    target 9
    q 0.00354
    length 177
  ]
  edge [
    source 9
    target 10
    q 0.0104
    length 260
  ]
  edge [
    source 10
    target 11
    q 0.00824
    length 206
  ]
  edge [
    source 9
    target 11
    q 0.00608
    length 304
  ]
  edge [
    source 11
    target 12
    q 0.00512
    length 256
  ]
  edge [
    source 12
    target 13
    q 0.0049
    length 245
  ]
  edge [
    source 13
    target 14
    q 0.00474
    length 237
  ]
  edge [
    source 14
    target 0
    q 0.00414
    length 207
  ]
  edge [
    source 13
    target 15
    q 0.00464
    length 232
  ]
  edge [
    source 15
    target 16
    q 0.00322
    length 161
  ]
  edge [
    source 16
    target 12
    q 0.00544
    length 272
  ]
  edge [
    source 16
    target 9
    q 0.00604
    length 302
  ]
  edge [
    source 16
    target 17
    q 0.00656
    length 328
  ]
  edge [
    source 17
    target 3
    q 0.00378
    length 189
  ]
  edge [
    source 5
    target 18
    q 0.0024
    length 120
  ]
  edge [
    source 18
    target 16
    q 0.00592
    length 296
  ]
  edge [
    source 18
    target 7
    q 0.00262
    length 131
  ]
  edge [
    source 2
    target 19
    q 0.00496
    length 248
  ]
  edge [
    source 19
    target 15
    q 0.00218
    length 109
  ]
  edge [
    source 17
    target 5
    q 0.00374
    length 187
  ]
]
