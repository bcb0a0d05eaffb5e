import { useQuery } from "@tanstack/react-query";
import { DockPane } from "../app/Dock";
import { listQuery } from "../documents/stored";

export default function Library() {
  const { data } = useQuery(listQuery("skill"));
  return (
    <DockPane name="library" title="Library">
      <ul>
        {data?.map(({ name }) => (
          <li key={name}>{name}</li>
        ))}
      </ul>
    </DockPane>
  );
}
