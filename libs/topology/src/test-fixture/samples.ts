/** One small file of each format. */
export const SAMPLES = {
  graphml: `<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="d0" for="node" attr.name="Latitude"/><key id="d1" for="node" attr.name="Longitude"/>
  <key id="d2" for="node" attr.name="label"/><key id="d3" for="edge" attr.name="LinkSpeedRaw"/>
  <key id="d4" for="edge" attr.name="weight"><default>7</default></key>
  <key id="d5" for="node" attr.name="role"/>
  <graph edgedefault="undirected">
    <edge source="a" target="b"><data key="d3">1000000000.0</data></edge>
    <node id="a"><data key="d0">0</data><data key="d1">0</data><data key="d2">Café &amp; Co</data></node>
    <node id="b"><data key="d0">0</data><data key="d1">90</data><data key="d2">Café &amp; Co</data></node>
    <node id="c"><data key="d5">Lower border</data></node>
    <edge source="b" target="c"><data key="d4">2</data></edge>
  </graph>
</graphml>`,
  gml: `Creator "someone [else]"
graph [
  # a comment
  stats [ nodes 3 ]
  node [ id 1 label "Z&#252;rich ] #1" lat 0 lon 0 ]
  node [ id 2 label "Genève" lat 90 lon 0 role "core" ]
  node [ id 3 graphics [ x 1.5 y -2 w 30 ] ]
  edge [ source 1 target 2 ]
  edge [ source 2 target 3 delay "250 us" capacity 155 ]
]`,
  'rocketfuel-cch': `1 @Alpha,+Land + bb\t(2) &1 -> <2> <3> {-9} =one.example r0
2 @Beta,+Land  \t(1) -> <1> <2>  =two.example! r1
3 @? (5) -> <1> =three r0
-9 =outside r2
# trailer`,
  'rocketfuel-intra': `Alpha,+Land1 Beta,+Land2 7
Beta,+Land2 Alpha,+Land1 7
Beta,+Land2 Gamma3 2.5`,
  ndnsim: `# a comment
router
a NA 1 2
b Genève 3 4 0
c
link
a b 10Mbps 3 1500us 20 ns3::RateErrorModel,ErrorUnit=ERROR_UNIT_PACKET,ErrorRate=0.25
b\tc  100 Mbit/s 1 2 ms ns3::DropTailQueue,MaxPackets=50
a c`,
  minindn: `[links]
A:b delay=10ms bw=2.5 loss=5 max_queue_size=30 jitter=1
b:s1 delay = 2 ms
[nodes]
a: _ radius=1 angle=2
b: _
[switches]
s1: _`,
  brite: `Topology: ( 3 Nodes, 2 Edges )
Model (1 - RTWaxman): 3 1000 100

Nodes: ( 3 )
0 1 2 1 1 -1 RT_BACKBONE
1 3 4 2 2 -1 RT_BORDER
2 5 6 1 1 -1 RT_LEAF

Edges: ( 2 ):
0 0 1 600 2.001 10.5 -1 -1 E_RT U
1 1 2 600 -1 10 -1 -1 E_RT U`,
  inet: `3 2
0 10 20
1 30 40
2 50 60
0 1 28
1 2 29`,
  caida: `# source: a remark
1|2|-1
2|3|0|bgp`,
  edgelist: `source,target,delay_ms,bandwidth
Zürich,Genève,1.5,100 Mbps
Genève,New York,40,1 Gbit/s`,
  'node-link': `{"directed": false, "multigraph": false, "graph": {"name": "x", "capacity_unit": "Gbps"},
"nodes": [{"id": 0, "name": "Zürich", "pos": [8.5, 47.4]}, {"id": 1, "role": "core"},
  {"id": 2}],
"edges": [{"source": 0, "target": 1, "dist": 300, "capacity": 10, "ecmp_fwd": {"uni": 50}},
  {"source": 1, "target": 2, "delay": "2 ms", "capacity": 1}]}`,
  gexf: `<?xml version="1.0" encoding="UTF-8"?>
<gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz" version="1.3">
  <graph defaultedgetype="undirected">
    <attributes class="node"><attribute id="0" title="role" type="string"/></attributes>
    <attributes class="edge"><attribute id="0" title="delay_ms" type="double"><default>4</default></attribute></attributes>
    <nodes>
      <node id="a" label="Zürich"><viz:position x="1" y="2" z="0"/></node>
      <node id="b"><attvalues><attvalue for="0" value="core"/></attvalues></node><node id="c"/>
    </nodes>
    <edges>
      <edge id="0" source="a" target="b" weight="2.0"><attvalues><attvalue for="0" value="1.5"/></attvalues></edge>
      <edge id="1" source="b" target="c" weight="3"/>
    </edges>
  </graph>
</gexf>`,
  dot: `/* a map */
strict graph "my net" {
  graph [rankdir=LR]; node [shape=box, label="\\N"];
  a [label="Zürich", pos="1,2!"]
  subgraph cluster_0 { edge [delay="2ms"]; a -- b -- c [color=red] };
  c -- {d e} [bandwidth="1 Gbps"] // access
}`,
  sndlib: `<?xml version="1.0" encoding="ISO-8859-1"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
 <meta><unit>MBITPERSEC</unit></meta>
 <networkStructure>
  <nodes coordinatesType="geographical">
   <node id="A"><coordinates><x>0</x><y>60</y></coordinates></node>
   <node id="B"><coordinates><x>180</x><y>30</y></coordinates></node>
  </nodes>
  <links><link id="L1"><source>A</source><target>B</target><routingCost>3.0</routingCost>
   <preInstalledModule><capacity>9920.0</capacity><cost>0.0</cost></preInstalledModule>
   <additionalModules><addModule><capacity>40000.0</capacity><cost>7.0</cost></addModule></additionalModules>
  </link></links>
 </networkStructure>
 <demands><demand id="D"><source>B</source><target>Z</target><demandValue>5</demandValue></demand></demands>
</network>`,
  tgf: `1 New York
2 Zürich
3
#
1 2 40 ms
2 3`,
  repetita: `NODES 3
label x y
0_West -74.0 40.7
1_East 8.5 47.4
2_South 0.0 0.0

EDGES 4
label src dest weight bw delay
edge_0 0 1 5 10000000 500
edge_1 1 0 5 10000000 500
edge_2 1 2 1 155000 2000
edge_3 2 1 1 155000 2000`,
  matrix: `,A,B,C
A,0,1,1
B,1,0,1
C,1,1,0`,
};
