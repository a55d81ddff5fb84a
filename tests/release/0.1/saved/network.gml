graph [
  directed 0
  multigraph 1
  source "Krak&#243;w"
  sink "-3"
  node [
    id 0
    weftId "Krak&#243;w"
    label "a&quot;b &amp; <c>"
    weftLabel2 "other"
    floor 2
  ]
  node [
    id 1
    weftId "7"
    label "=1+1"
  ]
  node [
    id 2
    weftId "-3"
    label "-3"
    weftUnlabelled 1
  ]
  node [
    id 3
    weftId "alone"
    label "alone"
    weftUnlabelled 1
    floor "12"
  ]
  edge [
    source 0
    target 1
    q 1.0e-18
    length 2.5
    kind "fibre"
  ]
  edge [
    source 1
    target 0
    p "1/3"
    length +INF
  ]
  edge [
    source 1
    target 2
    mttf 3
    mttr 1
    length 1
  ]
  edge [
    source 2
    target 2
    scale 2
    shape 1.5
    length 1
  ]
]
