graph [
  directed 0
  multigraph 1
  source 0
  sink 1
  node [
    id 0
    label "0"
    weftUnlabelled 1
  ]
  node [
    id 1
    label "1"
    weftUnlabelled 1
  ]
  node [
    id 2
    label "2"
    weftUnlabelled 1
  ]
  node [
    id 3
    label "3"
    weftUnlabelled 1
  ]
  edge [
    source 0
    target 2
    p 0.9
    capacity 1
  ]
  edge [
    source 0
    target 3
    p 0.9
    capacity 1
  ]
  edge [
    source 2
    target 3
    p 0.9
    capacity 1
  ]
  edge [
    source 2
    target 1
    p 0.9
    capacity 1
  ]
  edge [
    source 3
    target 1
    p 0.9
    capacity 1
  ]
  edge [
    source 0
    target 1
    q 1.0e-30
    capacity 2.5
  ]
]
