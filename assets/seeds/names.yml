# English names, for the methods that start from examples.
PER:
  names: [
    John, James, David, Michael, Robert, Paul, Peter, Richard, Mark, Daniel, Thomas, Mary, Sarah,
    Elizabeth, Maria, Anna, Susan, Mohammed, Ahmed, Ali, Carlos, Smith, Johnson, Williams, Jones,
    Wang, Li, Kim, Donald Trump, Trump, Barack Obama, Obama, Hillary Clinton, Clinton,
    Vladimir Putin, Putin, Angela Merkel, Merkel, Xi Jinping, Erdogan,
  ]
LOC:
  names: [
    United States, U.S., Britain, France, Germany, Italy, Russia, China, Japan, India, Pakistan,
    Iran, Iraq, Syria, Israel, Turkey, Egypt, Nigeria, South Africa, Brazil, Mexico, Canada,
    Australia, North Korea, Europe, Africa, Asia, Middle East, California, Texas, Florida,
    New York, Los Angeles, Chicago, London, Paris, Berlin, Moscow, Beijing, Tokyo,
  ]
ORG:
  names: [
    United Nations, UN, European Union, EU, European Commission, NATO, World Bank, IMF,
    World Health Organization, Security Council, Congress, Senate, Supreme Court, State Department,
    Foreign Ministry, Ministry of Defence, Pentagon, FBI, CIA, NASA, Federal Reserve,
    Democratic Party, Labour Party, Harvard University, University of California, Red Cross,
    Amnesty International, Reuters, Associated Press, BBC, CNN, New York Times, Google, Microsoft,
    Apple, Boeing, Toyota, Goldman Sachs, FIFA, Manchester United,
  ]
# English also gives a capital to days, months and peoples.
OTHER:
  names: [
    Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday, January, February, March,
    April, May, June, July, August, September, October, November, December, Christmas, I,
    American, Americans, British, French, German, Russian, Chinese, Japanese, Indian, Israeli,
    Syrian, European, African, English, Muslim, Christian, Republican, Olympics, World Cup,
  ]
