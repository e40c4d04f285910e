<instance format="XCSP3" type="CSP">
  <!-- Three meetings, each at an hour when its people are free. -->
  <variables>
    <var id="budget"> 9 10 14 </var>
    <var id="design"> 10 11 </var>
    <var id="review"> 10 11 14 </var>
  </variables>
  <constraints>
    <allDifferent> budget design review </allDifferent>
    <!-- The review follows the design at once. -->
    <extension>
      <list> design review </list>
      <supports> (10,11) </supports>
    </extension>
    <!-- Nobody talks money at nine. -->
    <extension>
      <list> budget review </list>
      <conflicts> (9,*) </conflicts>
    </extension>
  </constraints>
</instance>
