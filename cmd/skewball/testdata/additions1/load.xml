<instance format="XCSP3" type="COP">
  <variables> <var id="a"> 0..3 </var> <var id="b"> -1..2 </var> </variables>
  <constraints> <intension> le(add(mul(2,a),mul(3,b)),5) </intension> <intension> ne(a,b) </intension> </constraints>
  <objectives> <maximize> add(a,mul(2,b)) </maximize> </objectives>
</instance>
